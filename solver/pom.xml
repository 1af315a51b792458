<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pycno</groupId>
    <artifactId>pycno</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>pycno-solver</artifactId>
  <description>Elements, kernels, physics, PETSc and time stepping</description>

  <dependencies>
    <dependency>
      <groupId>org.pycno</groupId>
      <artifactId>pycno-partition</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.8</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <!-- From 1.2 on, erf allocates on most calls. -->
      <version>1.1</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>org.pycno</groupId>
      <artifactId>pycno-partition</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
