# Shared by the scripts that need a Python environment.

# prepare_environment FOLDER REQUIREMENTS...: makes the environment, unless it is up to date, and activates it.
# Every listed file is watched for changes, and the first is installed.
prepare_environment() {
  local folder=$1 wanted
  shift
  wanted=$(echo "$folder" | cat - "$@")
  if [ "$(cat "$folder/requirements.done" 2>/dev/null)" != "$wanted" ] || ! "$folder/bin/python" -c '' 2>/dev/null; then
    echo "Setting up a Python environment in $folder"
    python3 -m venv "$folder"
    "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$1"
    echo "$wanted" > "$folder/requirements.done"
  fi
  export VIRTUAL_ENV=$folder PATH=$folder/bin:$PATH
}

# require PROGRAM ADVICE
require() {
  command -v "$1" > /dev/null || { echo "error: $1 is not installed; $2" >&2; exit 1; }
}
