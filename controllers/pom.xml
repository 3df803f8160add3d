<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>radio.shackhand</groupId>
    <artifactId>shackhand</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shackhand-controllers</artifactId>
  <description>The station's rules, as state machines with no I/O and no threads.</description>
</project>
