@echo off
rem Runs an installed Sheets with the JDK that JAVA_HOME names, or else the one on the PATH.
setlocal

set "SHEETS_JAVA=java"
if defined JAVA_HOME set "SHEETS_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if not exist "%JAVA_HOME%\bin\javac.exe" goto no_jdk
if not defined JAVA_HOME where /q javac || goto no_jdk

"%SHEETS_JAVA%" -XX:-UsePerfData -Dfile.encoding=UTF-8 --enable-native-access=ALL-UNNAMED %SHEETS_JAVA_OPTS% -cp "%~dp0..\lib\*" sheets.cli.Main %*
exit /b %ERRORLEVEL%

:no_jdk
echo sheets: Found no JDK. Install one of version 17 or later, and set JAVA_HOME to it. 1>&2
exit /b 1
