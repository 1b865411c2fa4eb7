"""A host that only remembers what it is told."""

from bridgecheck.plugin.model import LoadedModel
from bridgecheck.plugin.session import Session


class Host(LoadedModel):
    selected = pointed = ()

    def _draw(self, pictures):
        pictures = list(pictures)
        self.objects = {step_id: name for step_id, name, _ in pictures}
        self.reach = max(abs(mesh.vertices).max() for _, _, mesh in pictures)

    def _shapes(self):
        return dict(self.objects)

    def selection(self):
        return [step_id for step_id, name in self.objects.items() if name in self.selected]

    def show(self, step_ids):
        self.selected = [self.objects[step_id] for step_id in step_ids]

    def points(self):
        return self.pointed

    def isolate(self, step_ids):
        self.visible = {name for step_id, name in self.objects.items() if step_ids is None or step_id in step_ids}

    def overlay(self, drawing):
        self.drawing = drawing

    def paint(self, colours):
        self.colours = {self.objects[step_id]: band.key for step_id, band in colours.items()}


def opened(path):
    session = Session(Host(path), path.parent / "libraries")
    session.redraw()
    return session
