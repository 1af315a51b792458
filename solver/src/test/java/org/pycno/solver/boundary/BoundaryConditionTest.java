package org.pycno.solver.boundary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pycno.solver.model.Wall;

class BoundaryConditionTest {
  @Test
  void everyKindOfWallHasAConditionOfItsOwn() {
    List<Wall> walls = new ArrayList<>(Wall.named());
    walls.add(new Wall.Moving(List.of()));
    assertEquals(
        Set.of(Wall.class.getPermittedSubclasses()),
        walls.stream().map(Wall::getClass).collect(Collectors.toSet()));
    assertEquals(
        walls.size(),
        walls.stream().map(wall -> BoundaryCondition.of(wall).getClass()).distinct().count());
  }
}
