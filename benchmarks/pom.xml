<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>radio.shackhand</groupId>
    <artifactId>shackhand</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shackhand-benchmarks</artifactId>
  <description>Measures the figures in the docs. Not shipped.</description>

  <dependencies>
    <dependency>
      <groupId>radio.shackhand</groupId>
      <artifactId>shackhand-pi-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
