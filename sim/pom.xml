<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>radio.shackhand</groupId>
    <artifactId>shackhand</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shackhand-sim</artifactId>
  <description>The bench: simulated chips, radios, a handheld and TNCs.</description>

  <dependencies>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-hw-gpio</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-hw-i2c</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-hw-serial</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-hw-audio</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-hw-cat</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-modem</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
