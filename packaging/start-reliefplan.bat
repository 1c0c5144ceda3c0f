@echo off
rem Double-click this, in a clone or a wheelhouse. It sets Reliefplan up once, and opens it.
setlocal DisableDelayedExpansion
set "version=3"
set script="%~dp0run.py"
if not exist "%~dp0made-for.txt" goto find_python
for /f "usebackq tokens=2" %%v in ("%~dp0made-for.txt") do set "version=%%v"
set script="%~dp0install.py" --start

:find_python
rem Each is tried, since Windows has a "python" of its own that only points to its shop.
set "python=py -%version%"
%python% -c "pass" >nul 2>&1
if %errorlevel% equ 0 goto start
set "python=python"
%python% -c "pass" >nul 2>&1
if %errorlevel% equ 0 goto start
echo Reliefplan needs Python %version%. Install it from python.org, then double-click this again.
goto failed

:start
%python% %script% %*
if %errorlevel% equ 0 exit /b 0

:failed
pause
exit /b 1
