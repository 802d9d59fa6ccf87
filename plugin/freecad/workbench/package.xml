<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>pressdrive</name>
  <description>Press drive mechanisms from what the slide must do</description>
  <version>{version}</version>
  <maintainer email="">The pressdrive project</maintainer>
  <license>MIT</license>
  <icon>pressdrive_freecad/icons/mechanism.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <content>
    <workbench>
      <classname>PressdriveWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
