# FreeCAD 1.1 with NativeIFC, which tests/plugin drives. It gets ifcopenshell and nothing that our zip must bring.
if [ -e .hosts/freecad-1/ready ]; then
  :
elif command -v micromamba >/dev/null; then
  micromamba create --quiet --yes --prefix "$(realpath -m .hosts/freecad-1)" \
    --channel conda-forge --override-channels freecad=1.1.3 python=3.12
  uv pip install --quiet --python-version 3.12 --only-binary :all: --no-deps --target .hosts/freecad-1/libraries \
    ifcopenshell==0.8.5 shapely isodate python-dateutil six lark typing_extensions
  # With this one laid over it, NativeIFC cannot work.
  uv pip install --quiet --python-version 3.12 --only-binary :all: --no-deps --target .hosts/freecad-1/ifcopenshell-0.9 \
    'ifcopenshell>=0.9,<0.10'
  touch .hosts/freecad-1/ready
else
  echo "No micromamba on PATH: FreeCAD 1.1 is not installed, and its tests will skip." >&2
fi
