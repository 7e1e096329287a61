<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.volens</groupId>
    <artifactId>volens-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>volens-app</artifactId>
  <description>What a front end asks of Volens: operations, their options, and results.</description>

  <dependencies>
    <dependency>
      <groupId>org.volens</groupId>
      <artifactId>volens-io</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
