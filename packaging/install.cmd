@echo off
rem Installs loadcalc without a network: install.cmd [FOLDER]
setlocal
if not exist "%~dp0target.txt" (
  echo Unpack the whole zip file first. Then start install.cmd in the unpacked folder.
  goto failed
)
set /p TARGET=<"%~dp0target.txt"
rem From py3.11-win-amd64 this takes 3.11.
set "VERSION=%TARGET:~2,4%"
set "FOLDER=%~f1"
if not defined FOLDER set "FOLDER=%LOCALAPPDATA%\Programs\loadcalc"
set "PYTHON=py -%VERSION%"
%PYTHON% -c "" 2>nul || set "PYTHON=python"
%PYTHON% -c "" 2>nul || (
  echo Python was not found. Install the 64-bit Python %VERSION%, then start install.cmd again.
  goto failed
)
rem A backslash before the closing quote would escape it, so a dot is added.
%PYTHON% "%~dp0install.py" "%FOLDER%\." || goto failed
if "%~1"=="" pause
exit /b 0

:failed
if "%~1"=="" pause
exit /b 1
