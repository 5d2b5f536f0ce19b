<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.gltape</groupId>
    <artifactId>gltape-recorder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>gltape-native-tap</artifactId>
  <description>The preloaded C library that records native programs</description>

  <dependencies>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-ring</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.gltape</groupId>
      <artifactId>gltape-rules</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <properties>
    <tap.strict>true</tap.strict>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.gltape.internal.nativetap.TapBuild</mainClass>
              <arguments>
                <argument>${project.basedir}/src/main/c</argument>
                <argument>${project.build.directory}</argument>
                <argument>${tap.strict}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- A newer compiler's warnings must not keep a user from building. -->
      <id>quick</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <tap.strict>false</tap.strict>
      </properties>
    </profile>
  </profiles>
</project>
