<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pycno</groupId>
    <artifactId>pycno</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pycno-jobs</artifactId>
  <description>Command line, run loop, SLURM and studies</description>

  <dependencies>
    <dependency>
      <groupId>org.pycno</groupId>
      <artifactId>pycno-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
