@echo off
rem Runs gltape from the installation that holds this script.
setlocal
set "GLTAPE_JAVA=java"
if defined JAVA_HOME set "GLTAPE_JAVA=%JAVA_HOME%\bin\java"
"%GLTAPE_JAVA%" -XX:+UseSerialGC -Xms32m -XX:-UsePerfData -XX:+IgnoreUnrecognizedVMOptions ^
  --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow ^
  %GLTAPE_JAVA_OPTIONS% -cp "%~dp0..\lib\*" dev.gltape.internal.cli.Main %*
exit /b %ERRORLEVEL%
