"""A stand-in for the few parts of Bonsai that the extension calls. It is not Bonsai and holds none of its code."""

import zipfile

import bpy
import ifcopenshell

from .tool import Ifc

topics = []  # of the loaded BCF


class LoadProject(bpy.types.Operator):
    bl_idname, bl_label = "bim.load_project", "Load"
    filepath: bpy.props.StringProperty()

    def execute(self, context):
        Ifc.file, Ifc.path = ifcopenshell.open(self.filepath), self.filepath
        for element in Ifc.file.by_type("IfcElement"):
            obj = bpy.data.objects.new(f"{element.is_a()}/{element.Name}", None)
            obj["step_id"], obj["in_ifc"] = element.id(), tuple(obj.location)
            context.scene.collection.objects.link(obj)
        return {"FINISHED"}


class EditObjectPlacement(bpy.types.Operator, Ifc.Operator):
    bl_idname, bl_label = "bim.edit_object_placement", "Place"
    obj: bpy.props.StringProperty()

    def _execute(self, context):
        obj = bpy.data.objects[self.obj]
        placement = Ifc.get_entity(obj).ObjectPlacement.RelativePlacement
        moves = zip(placement.Location.Coordinates, obj.location, obj["in_ifc"], strict=True)
        placement.Location = Ifc.file.createIfcCartesianPoint([at + 1e3 * (new - old) for at, new, old in moves])
        obj["in_ifc"] = tuple(obj.location)


class SaveProject(bpy.types.Operator):
    bl_idname, bl_label = "bim.save_project", "Save"
    should_save_as: bpy.props.BoolProperty()
    filepath: bpy.props.StringProperty()

    def execute(self, context):
        Ifc.file.write(self.filepath)
        if self.should_save_as:  # which reads the new file back
            Ifc.file, Ifc.path = ifcopenshell.open(self.filepath), self.filepath
        return {"FINISHED"}


class LoadBcf(bpy.types.Operator):
    bl_idname, bl_label = "bim.load_bcf_project", "Load BCF"
    filepath: bpy.props.StringProperty()

    def execute(self, context):
        topics.extend(name for name in zipfile.ZipFile(self.filepath).namelist() if name.endswith("markup.bcf"))
        return {"FINISHED"}


class UnloadBcf(bpy.types.Operator):
    bl_idname, bl_label = "bim.unload_bcf_project", "Unload BCF"

    def execute(self, context):
        topics.clear()
        return {"FINISHED"}


register, unregister = bpy.utils.register_classes_factory(
    (LoadProject, SaveProject, EditObjectPlacement, LoadBcf, UnloadBcf)
)
