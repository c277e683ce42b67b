<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- The parent brings JUnit and cellrig's own checks. Your project needs only the dependency below. -->
  <parent>
    <groupId>cellrig</groupId>
    <artifactId>cellrig</artifactId>
    <version>0.1.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>java-estimator</artifactId>

  <dependencies>
    <dependency>
      <groupId>cellrig</groupId>
      <artifactId>cellrig-hil</artifactId>
      <version>0.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>java-estimator</finalName>
  </build>
</project>
