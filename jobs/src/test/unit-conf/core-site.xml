<?xml version="1.0" encoding="UTF-8"?>
<!-- Only the unit tests have this on their class path. The integration tests use Hadoop as it is. -->
<configuration>
  <property>
    <name>fs.file.impl</name>
    <value>org.slotwise.jobs.QuickLocalFiles</value>
  </property>
  <property>
    <name>fs.AbstractFileSystem.file.impl</name>
    <value>org.slotwise.jobs.QuickLocalFiles$ForFileContext</value>
  </property>
</configuration>
