package org.pycno.io.gmsh;

import java.util.Optional;

/** One of Gmsh's numbered element types. Its corners come first among its nodes. */
record ElementType(Shape shape, int nodes) {
  enum Shape {
    POINT(0, 1, "points"),
    LINE(1, 2, "lines"),
    TRIANGLE(2, 3, "triangles"),
    QUADRILATERAL(2, 4, "quadrilaterals"),
    TETRAHEDRON(3, 4, "tetrahedra"),
    PYRAMID(3, 5, "pyramids"),
    PRISM(3, 6, "prisms"),
    HEXAHEDRON(3, 8, "hexahedra");

    final int dimension;
    final int corners;
    final String plural;

    Shape(int dimension, int corners, String plural) {
      this.dimension = dimension;
      this.corners = corners;
      this.plural = plural;
    }

    boolean isSimplex() {
      return corners == dimension + 1;
    }
  }

  static Optional<ElementType> numbered(int number) {
    return switch (number) {
      case 15 -> of(Shape.POINT, 1);
      case 1 -> of(Shape.LINE, 2);
      case 8 -> of(Shape.LINE, 3);
      case 26, 27, 28 -> of(Shape.LINE, number - 22);
      case 2 -> of(Shape.TRIANGLE, 3);
      case 9 -> of(Shape.TRIANGLE, 6);
      case 20 -> of(Shape.TRIANGLE, 9);
      case 21 -> of(Shape.TRIANGLE, 10);
      case 22 -> of(Shape.TRIANGLE, 12);
      case 23, 24 -> of(Shape.TRIANGLE, 15);
      case 25 -> of(Shape.TRIANGLE, 21);
      case 4 -> of(Shape.TETRAHEDRON, 4);
      case 11 -> of(Shape.TETRAHEDRON, 10);
      case 137 -> of(Shape.TETRAHEDRON, 16);
      case 32 -> of(Shape.TETRAHEDRON, 22);
      case 33 -> of(Shape.TETRAHEDRON, 28);
      case 29 -> of(Shape.TETRAHEDRON, 20);
      case 30 -> of(Shape.TETRAHEDRON, 35);
      case 31 -> of(Shape.TETRAHEDRON, 56);
      case 3 -> of(Shape.QUADRILATERAL, 4);
      case 16 -> of(Shape.QUADRILATERAL, 8);
      case 10 -> of(Shape.QUADRILATERAL, 9);
      case 36 -> of(Shape.QUADRILATERAL, 16);
      case 37 -> of(Shape.QUADRILATERAL, 25);
      case 5 -> of(Shape.HEXAHEDRON, 8);
      case 17 -> of(Shape.HEXAHEDRON, 20);
      case 12 -> of(Shape.HEXAHEDRON, 27);
      case 92 -> of(Shape.HEXAHEDRON, 64);
      case 93 -> of(Shape.HEXAHEDRON, 125);
      case 6 -> of(Shape.PRISM, 6);
      case 18 -> of(Shape.PRISM, 15);
      case 13 -> of(Shape.PRISM, 18);
      case 7 -> of(Shape.PYRAMID, 5);
      case 19 -> of(Shape.PYRAMID, 13);
      case 14 -> of(Shape.PYRAMID, 14);
      default -> Optional.empty();
    };
  }

  private static Optional<ElementType> of(Shape shape, int nodes) {
    return Optional.of(new ElementType(shape, nodes));
  }
}
