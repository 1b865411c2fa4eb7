class Ifc:
    file = None
    path = ""

    @classmethod
    def get(cls):
        return cls.file

    @classmethod
    def get_path(cls):
        return cls.path

    @classmethod
    def get_entity(cls, obj):
        return cls.file.by_id(obj["step_id"]) if "step_id" in obj else None

    @classmethod
    def is_moved(cls, obj):
        return tuple(obj.location) != tuple(obj["in_ifc"])

    @classmethod
    def is_edited(cls, obj):
        return tuple(obj.scale) != (1, 1, 1)

    class Operator:
        """Runs `_execute` in a transaction of the IFC file, which is how Bonsai's undo works."""

        def execute(self, context):
            Ifc.file.begin_transaction()
            try:
                self._execute(context)
            finally:
                Ifc.file.end_transaction()
            return {"FINISHED"}


class Geometry:
    @classmethod
    def reload_representation(cls, objects):
        for obj in objects:
            obj["reloaded"] = True
