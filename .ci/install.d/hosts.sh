# The hosts that tests/plugin drives. Each gets ifcopenshell and nothing that our zips must bring themselves.
if [ ! -e .hosts/bpy/ready ]; then
  uv venv --quiet --clear --python 3.11 .hosts/bpy
  uv pip install --quiet --python .hosts/bpy bpy==4.5.18 ifcopenshell==0.8.5
  touch .hosts/bpy/ready
fi
if [ ! -e .hosts/freecad/ready ]; then
  uv pip install --quiet --python 3.11 --target .hosts/freecad ifcopenshell==0.8.5 'numpy<2'
  rm -rf .hosts/freecad/numpy* # FreeCAD has its own
  touch .hosts/freecad/ready
fi
host_packages=(freecad freecad-python3 python3-numpy xvfb xauth libgl1-mesa-dri fonts-dejavu-core
  libgl1 libsm6 libxi6 libxfixes3 libxrender1 libxkbcommon0 libxxf86vm1) # the second line is for bpy
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null &&
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "${host_packages[@]}" 2>/dev/null | grep -cx installed)" != "${#host_packages[@]}" ]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${host_packages[@]}" >/dev/null
fi
# The compiled wheels of the zips, so that the tests build them offline. What is there already is not fetched again.
bridgecheck plugin freecad --wheels .hosts/wheels --out .hosts/zips >/dev/null
