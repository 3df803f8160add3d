<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>radio.shackhand</groupId>
    <artifactId>shackhand</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>shackhand-hw-cat</artifactId>
  <description>A radio's PTT and frequency, through Hamlib's rigctld.</description>

  <dependencies>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-hw-gpio</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
