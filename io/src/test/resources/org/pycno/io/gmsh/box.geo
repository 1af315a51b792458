// The meshes beside this file are what Gmsh 4.8.4 made of it, with the options in GmshOutputTest.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 2, 1, 1};
Physical Surface("left") = {1};
Physical Surface("rest") = {2:6};
Physical Volume("fluid") = {1};
Mesh.MeshSizeMin = 3;
