@echo off
rem Runs an installed Sheets with the JDK that SHEETS_JAVA_HOME or JAVA_HOME names, or else the one on the PATH.
setlocal

set "SHEETS_JDK=%JAVA_HOME%"
if defined SHEETS_JAVA_HOME set "SHEETS_JDK=%SHEETS_JAVA_HOME%"
set "SHEETS_JAVA=java"
if defined SHEETS_JDK set "SHEETS_JAVA=%SHEETS_JDK%\bin\java.exe"
if defined SHEETS_JDK if not exist "%SHEETS_JDK%\bin\javac.exe" goto no_jdk
if not defined SHEETS_JDK where /q javac || goto no_jdk

"%SHEETS_JAVA%" -XX:-UsePerfData -Dfile.encoding=UTF-8 --enable-native-access=ALL-UNNAMED %SHEETS_JAVA_OPTS% -cp "%~dp0..\lib\*" sheets.cli.Main %*
exit /b %ERRORLEVEL%

:no_jdk
echo sheets: Found no JDK. Install one of version 17 or later, and set JAVA_HOME to it. 1>&2
exit /b 1
