<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pfleet">
    <comment>pfleet project</comment>
    <sub-class-of type="application/json"/>
    <icon name="pfleet"/>
    <glob pattern="*.pfleet"/>
  </mime-type>
</mime-info>
