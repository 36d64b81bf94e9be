<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <!-- Nearly all of it is jars, which are compressed already. -->
  <formats>
    <format>tar</format>
  </formats>
  <baseDirectory>slotwise</baseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/slotwise.jar</source>
      <outputDirectory>jars</outputDirectory>
    </file>
    <file>
      <source>../bin/slotwise</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>conf/**</include>
        <include>data-samples/**</include>
        <include>docs/**</include>
        <include>notebooks/*.*</include>
      </includes>
    </fileSet>
    <!-- Spark itself, for running without a cluster. Under spark-submit these are not used. -->
    <fileSet>
      <directory>${project.build.directory}/spark-jars</directory>
      <outputDirectory>jars/spark</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
