<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>agent</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/premain</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
  <!-- Below the jar's root, where the program's class loader does not look. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>META-INF/gltape</outputDirectory>
      <unpack>true</unpack>
      <excludes>
        <exclude>org.jspecify:*</exclude>
      </excludes>
      <unpackOptions>
        <excludes>
          <exclude>META-INF/**</exclude>
          <exclude>module-info.class</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
