// The unit disk of the manufactured study. Gmsh 4.8 made disk-N.msh from it, for N = 4, 8 and 16:
//   gmsh -2 -algo del2d -format msh2 -setnumber n N -o disk-N.msh disk.geo
SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 1};
Physical Curve("wall") = {1};
Physical Surface("fluid") = {1};
Mesh.MeshSizeMax = 1/n;
