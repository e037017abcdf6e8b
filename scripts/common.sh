# Sourced by the other scripts: where the checkout and its virtual environment are.
root=$(cd "$(dirname "$0")/.." && pwd)
venv=${JOBLADDER_VENV:-$root/.venv}
case $venv in /*) ;; *) venv=$PWD/$venv ;; esac
