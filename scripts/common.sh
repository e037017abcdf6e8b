# Sourced by the other scripts: where the checkout and its virtual environment are.
root=$(cd "$(dirname "$0")/.." && pwd)
venv=${JOBLADDER_VENV:-$root/.venv}
case $venv in /*) ;; *) venv=$PWD/$venv ;; esac

# Any Python 3 will do to start a script, which looks for a recent one if it must install.
run_script() {
    script=$root/scripts/$1
    shift
    for python in "${PYTHON:-}" python3 python3.14 python3.13 python3.12 python3.11 python "$venv/bin/python"; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 7))' 2>/dev/null; then
            exec "$python" "$script" "$@"
        fi
    done
    echo "jobladder needs Python 3.11 or later: install it, or set PYTHON to its path." >&2
    exit 1
}
