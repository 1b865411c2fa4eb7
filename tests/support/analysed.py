"""Small structures, written as IFC with an [analysis] table and checked from the model alone."""

from bridgecheck.batch import check_file
from bridgecheck.samples.kit import Bar, Material, Model, Profile, SectionSpec

STEEL = Material("10ХСНД")
E = 206e3


def profile(shape, **sizes):
    return Profile(f"{shape} {sizes}", SectionSpec(shape=shape, **{f"{key}_mm": size for key, size in sizes.items()}))


def box(h, b, t):
    return profile("box", h=h, b=b, tw=t, tf=t)


def bar(name, start, end, section, up=(0, 0, 1)):
    return Bar(name, start, end, section, STEEL, up)


def support(at, hold):
    return f"[[analysis.supports]]\nat_m = {list(map(float, at))}\nhold = {hold.split()}\n"


def point_load(at, force):
    return f"[[analysis.loads]]\nat_m = {list(map(float, at))}\npoint_kN = {list(force)}\ngamma_f = 1.0\n"


def write(folder, bars, *tables, bridge="road", analysis='self_weight = 0\nactions = ["permanent"]'):
    model = Model("test", "Test")
    for each in bars:
        model.member(each, "IfcBeam")
    model.write(path := folder / "bridge.ifc")
    head = f'bridge = "{bridge}"\ndesign_temperature_c = -35\ngamma_n = 1.0\n[analysis]\n{analysis}\n'
    path.with_suffix(".toml").write_text("\n".join([head, *tables]), "utf-8")
    return path


def check(path, **options):
    return check_file(path, out=path.parent / "out", advice=False, **options)


def whole(result, name):
    return [found for _, found in result.analysis.checks if found.rule.id == f"structure.{name}"]
