# Blender runs this. It writes one scene in several ways, and the scene's own figures.
import json, sys
import bmesh, bpy, numpy

numpy.bool = bool  # Older exporters use this name, which NumPy has dropped.
folder = sys.argv[-1]
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.mesh.primitive_cylinder_add(vertices=9, radius=0.5, location=(2, 0.5, 0), rotation=(0.3, 0.5, 0.1))
parent = bpy.context.object
parent.scale = (1, 1.5, 0.6)
bpy.ops.mesh.primitive_monkey_add(location=(-2, 0, 1), rotation=(0.2, 0, 0.4))
bpy.ops.object.shade_smooth()
bpy.context.object.parent = parent
bpy.ops.mesh.primitive_torus_add(major_segments=12, minor_segments=6, location=(0, -2, 0.5))
bpy.context.object.scale = (-1, 1, 2)
bpy.context.view_layer.update()

triangles, area, corners = 0, 0, []
for o in bpy.context.scene.objects:
    b = bmesh.new()
    b.from_mesh(o.data)
    b.transform(o.matrix_world)
    uvs = b.loops.layers.uv.active
    for face in b.faces:
        triangles += len(face.verts) - 2
        area += face.calc_area()
        corners += [[l.vert.co.x, l.vert.co.z, -l.vert.co.y, l[uvs].uv.x, 1 - l[uvs].uv.y] for l in face.loops]
with open(folder + "/figures.json", "w") as out:
    json.dump({"triangles": triangles, "area": area, "corners": corners}, out)

bpy.ops.wm.obj_export(filepath=folder + "/scene.obj")
bpy.ops.wm.obj_export(filepath=folder + "/bare.obj", export_uv=False, export_normals=False)
bpy.ops.export_scene.gltf(filepath=folder + "/scene.glb", export_format="GLB")
bpy.ops.export_scene.gltf(filepath=folder + "/my scène.gltf", export_format="GLTF_SEPARATE")
