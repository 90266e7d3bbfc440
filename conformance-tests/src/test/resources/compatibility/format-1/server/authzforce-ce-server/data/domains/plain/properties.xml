<?xml version="1.0" encoding="UTF-8"?>
<domainProperties xmlns="http://authzforce.github.io/pap-dao-flat-file/xmlns/properties/3.6"
                  maxVersionCountPerPolicy="3" versionRollingEnabled="true"/>
