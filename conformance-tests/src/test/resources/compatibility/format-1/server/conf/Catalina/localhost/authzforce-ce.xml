<?xml version="1.0" encoding="UTF-8"?>
<Context docBase="/opt/authzforce-ce-server/webapp">
  <JarScanner scanClassPath="false">
    <JarScanFilter defaultPluggabilityScan="false" defaultTldScan="false"/>
  </JarScanner>
  <Environment name="org.ow2.authzforce.domains.enableXacmlJsonProfile" value="true" type="java.lang.Boolean" override="false"/>
  <Parameter name="contextInitializerClasses" value="org.authzforceconflict.server.ConflictInitializer" override="false"/>
</Context>
