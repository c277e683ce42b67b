<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>cellrig</groupId>
    <artifactId>cellrig</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>cellrig-rigs</artifactId>
  <description>What to play it on: rig and cell files</description>

  <dependencies>
    <dependency>
      <groupId>cellrig</groupId>
      <artifactId>cellrig-drivers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>cellrig</groupId>
      <artifactId>cellrig-estimators</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>library</directory>
        <targetPath>cellrig/rigs/library</targetPath>
      </resource>
    </resources>
  </build>
</project>
