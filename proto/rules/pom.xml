<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-proto</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-rules</artifactId>
  <description>GL constants, and the rules for how much memory a call touches</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-table</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.gltape.internal.table.tools.ConstantsGenerator</mainClass>
              <arguments>
                <argument>${project.build.directory}/generated-sources/table</argument>
              </arguments>
              <classpathScope>compile</classpathScope>
              <sourceRoot>${project.build.directory}/generated-sources/table</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
