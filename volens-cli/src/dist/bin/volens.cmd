@echo off
rem Runs Volens on the Java in VOLENS_JAVA_HOME, else its own, else that in JAVA_HOME or on the PATH.
rem JAVA_OPTS adds JVM options such as -Xmx8g.
setlocal
set "VOLENS_CURE=Install a JDK 17 or newer, or point JAVA_HOME at one."
set "VOLENS_VERSION="
set "VOLENS_LIB=%~dp0..\lib"
set VOLENS_MAIN=-jar "%VOLENS_LIB%\volens.jar"
if defined VOLENS_JAVA_HOME goto chosen_java
if exist "%VOLENS_LIB%\runtime" goto own_java
if not defined JAVA_HOME goto search_path
set "VOLENS_JAVA=%JAVA_HOME:"=%\bin\java.exe"
goto check_java

:chosen_java
set "VOLENS_CURE=Point VOLENS_JAVA_HOME at a JDK 17 or newer, or unset it."
set "VOLENS_JAVA=%VOLENS_JAVA_HOME:"=%\bin\java.exe"
goto check_java

:own_java
set "VOLENS_CURE=Unpack the archive again."
set "VOLENS_JAVA=%VOLENS_LIB%\runtime\bin\java.exe"
set VOLENS_MAIN="-XX:SharedArchiveFile=%VOLENS_LIB%\runtime\volens.jsa" "@%VOLENS_LIB%\runtime\volens.options"

:check_java
if not exist "%VOLENS_JAVA%" goto no_java
goto read_release

:search_path
set "VOLENS_JAVA=java"
for %%j in (java.cmd java.bat) do if not "%%~$PATH:j"=="" goto ask_java
for %%j in (java.exe) do set "VOLENS_JAVA=%%~$PATH:j"
if not defined VOLENS_JAVA goto no_java

:read_release
rem The JDK's release file gives its version without the cost of starting it.
for %%j in ("%VOLENS_JAVA%") do set "VOLENS_RELEASE=%%~dpj..\release"
if not exist "%VOLENS_RELEASE%" goto ask_java
for /f "usebackq tokens=1,2 delims==" %%a in ("%VOLENS_RELEASE%") do if "%%a"=="JAVA_VERSION" set "VOLENS_VERSION=%%~b"
for /f "usebackq tokens=1,2 delims==" %%a in ("%VOLENS_RELEASE%") do if /i "%%a %%~b"=="JVM_VARIANT OpenJ9" goto not_hotspot
if defined VOLENS_VERSION goto check_version

:ask_java
for /f "tokens=2,3" %%a in ('call "%VOLENS_JAVA%" -version 2^>^&1') do if "%%~a"=="version" set "VOLENS_VERSION=%%~b"
rem A Java that gives no version is left to say what is wrong.
set "VOLENS_OPTIONS="
if not defined VOLENS_VERSION goto run

:check_version
for /f "delims=.-+" %%v in ("%VOLENS_VERSION%") do set "VOLENS_MAJOR=%%v"
if %VOLENS_MAJOR% LSS 17 goto old_java
set VOLENS_OPTIONS="@%VOLENS_LIB%\tested.options"
if %VOLENS_MAJOR% LEQ 25 goto run
rem A later Java may have dropped an option of ours, so the user's are tried alone.
set "VOLENS_OPTIONS="
if defined JAVA_OPTS call "%VOLENS_JAVA%" %JAVA_OPTS% -version >nul 2>&1 <nul
if defined JAVA_OPTS if errorlevel 1 goto run
set VOLENS_OPTIONS="@%VOLENS_LIB%\later.options"

:run
"%VOLENS_JAVA%" %VOLENS_OPTIONS% "@%VOLENS_LIB%\jvm.options" %JAVA_OPTS% %VOLENS_MAIN% %*
exit /b %ERRORLEVEL%

:old_java
echo volens: "%VOLENS_JAVA%" is Java %VOLENS_VERSION%, which is too old. %VOLENS_CURE% 1>&2
exit /b 1

:not_hotspot
echo volens: "%VOLENS_JAVA%" is OpenJ9, but Volens needs a HotSpot Java, such as Temurin. %VOLENS_CURE% 1>&2
exit /b 1

:no_java
echo volens: Java was not found. %VOLENS_CURE% 1>&2
exit /b 1
