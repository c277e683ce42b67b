<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>cellrig</groupId>
    <artifactId>cellrig</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>cellrig-profiles</artifactId>
  <description>What to play: steps and cycles</description>

  <dependencies>
    <dependency>
      <groupId>cellrig</groupId>
      <artifactId>cellrig-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>library</directory>
        <targetPath>cellrig/profiles/library</targetPath>
      </resource>
    </resources>
  </build>
</project>
