@echo off
rem Runs an installed Sheets with the JDK that SHEETS_JAVA_HOME or JAVA_HOME names, or else the one on the PATH.
setlocal

set "SHEETS_JDK=%JAVA_HOME%"
if defined SHEETS_JAVA_HOME set "SHEETS_JDK=%SHEETS_JAVA_HOME%"
set "SHEETS_JAVA=java"
if defined SHEETS_JDK set "SHEETS_JAVA=%SHEETS_JDK%\bin\java.exe"
if defined SHEETS_JDK if not exist "%SHEETS_JDK%\bin\javac.exe" goto no_jdk
if not defined SHEETS_JDK where /q javac || goto no_jdk

rem Finds the command's name. SHIFT does not change the arguments that Java is given.
set "SHEETS_LIB=%~dp0..\lib"
:next_option
if "%~1"=="-C" shift & shift & goto next_option
if "%~1"=="--safe-mode" shift & goto next_option
set "SHEETS_COMMAND=%~1"
if not defined SHEETS_COMMAND set "SHEETS_COMMAND=open"

set "SHEETS_FLAGS="
if not "%SHEETS_COMMAND%"=="open" set "SHEETS_FLAGS=-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m"
if "%SHEETS_COMMAND%"=="lsp" set "SHEETS_FLAGS=%SHEETS_FLAGS% -Xms8m -Xlog:disable -XX:+DisplayVMOutputToStderr"

rem sheets-javac makes the compiler lazy, and keeps it running.
set "SHEETS_EXPORT=--add-exports=jdk.compiler/com.sun.tools.javac"
set "SHEETS_FLAGS=%SHEETS_FLAGS% %SHEETS_EXPORT%.api=ALL-UNNAMED %SHEETS_EXPORT%.code=ALL-UNNAMED %SHEETS_EXPORT%.comp=ALL-UNNAMED"
set "SHEETS_FLAGS=%SHEETS_FLAGS% %SHEETS_EXPORT%.main=ALL-UNNAMED %SHEETS_EXPORT%.tree=ALL-UNNAMED %SHEETS_EXPORT%.util=ALL-UNNAMED"
rem Two of the formatters use its parser.
set "SHEETS_FLAGS=%SHEETS_FLAGS% %SHEETS_EXPORT%.file=ALL-UNNAMED %SHEETS_EXPORT%.parser=ALL-UNNAMED"

"%SHEETS_JAVA%" %SHEETS_FLAGS% -XX:-UsePerfData -Dfile.encoding=UTF-8 --enable-native-access=ALL-UNNAMED %SHEETS_JAVA_OPTS% -cp "%SHEETS_LIB%\*" sheets.cli.Main %*
exit /b %ERRORLEVEL%

:no_jdk
echo sheets: Found no JDK. Install one of version 17 or later, and set JAVA_HOME to it. 1>&2
exit /b 1
