@echo off
rem Let the pfleet in this folder open this user's .pfleet files. The folder stays where it is.
reg add HKCU\Software\Classes\.pfleet /ve /d pfleet.project /f
reg add HKCU\Software\Classes\pfleet.project /ve /d "pfleet project" /f
reg add HKCU\Software\Classes\pfleet.project\DefaultIcon /ve /d "%~dp0pfleet.exe" /f
reg add HKCU\Software\Classes\pfleet.project\shell\open\command /ve /d "\"%~dp0pfleet.exe\" \"%%1\"" /f
