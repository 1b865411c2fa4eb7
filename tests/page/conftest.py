"""One headless Chromium, with no network, for all tests of the HTML report."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from bridgecheck.report.html.page import write_html

FLAGS = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
NO_WEBGL = """
    const real = HTMLCanvasElement.prototype.getContext;
    HTMLCanvasElement.prototype.getContext = function (kind) { return kind === "2d" ? real.call(this, kind) : null; };
"""

expect.set_options(timeout=60_000)


@pytest.fixture(scope="package")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*FLAGS.split(), "--disable-sync"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a result's report; afterwards, requires that it asked for nothing and raised nothing."""
    context, faults = browser.new_context(offline=True, has_touch=True), []
    context.set_default_timeout(60_000)
    path = tmp_path / "report.html"
    context.on("request", lambda request: request.url.startswith(path.as_uri()) or faults.append(request.url))
    context.on("weberror", lambda error: faults.append(error.error.stack))

    def opened(result, *, webgl=False, size=(1400, 1100), link="", **options):
        write_html(result, path, **options)
        page = context.new_page()
        page.add_init_script("" if webgl else NO_WEBGL)  # in software it is slow
        page.set_viewport_size({"width": size[0], "height": size[1]})
        page.goto(path.as_uri() + link)
        page.wait_for_selector("body.ready")
        return page

    yield opened
    context.close()
    assert not faults
