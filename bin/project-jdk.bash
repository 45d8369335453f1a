# Sourced by launch.bash. Chooses the JDK for a project, from what Sheets has recorded of its build in
# .sheets/cache/java/jdk. The class JdkRequest writes that file. Nothing here starts a process unless the record is old.

# Sets `command`, and `project` to the nearest folder that has a store, or to nothing.
find_command_and_project() {
    local folder=.
    while [[ ${1:-} == -C || ${1:-} == --safe-mode ]]; do
        [[ $1 != -C ]] || { folder=${2:-.} && shift; }
        shift || break
    done
    command=${1:-open}
    if [[ $command == open ]]; then
        [[ ${2:-} != --sheet ]] || set -- open "${4:-}"
        [[ ${2:-} != --sheet=* ]] || shift
        if [[ -d ${2:-} ]]; then
            folder=$2
        elif [[ ${2:-} == /* ]]; then
            folder=${2%/*}
        fi
    fi
    project=
    local line
    while [[ -d $folder && ! -d $folder/.sheets ]]; do
        [[ ! $folder -ef $folder/.. ]] || return 0
        # A linked work tree is a project of its own.
        if [[ -f $folder/.git ]] && read -r line <"$folder/.git" && [[ $line == */worktrees/* ]]; then
            return 0
        fi
        folder=$folder/..
    done
    [[ ! -d $folder ]] || project=$folder
}

is_project_trusted() {
    local settings=${XDG_CONFIG_HOME:-} uri path
    if [[ $settings != /* ]]; then
        [[ $OSTYPE == darwin* ]] && settings="${HOME:-}/Library/Application Support" || settings=${HOME:-}/.config
    fi
    [[ -f $settings/sheets/trusted ]] || return 1
    while IFS= read -r uri; do
        printf -v path %b "${uri//\%/\\x}"
        [[ ! ${path#file://} -ef $project ]] || return 0
    done <"$settings/sheets/trusted"
    return 1
}

# Sets wanted_version, wanted_home and wanted_exactly. It fails if a build file is newer than the last check.
read_jdk_request() {
    wanted_version=0 wanted_home= wanted_exactly=false
    [[ -f $request ]] || return 0
    local key value status=0
    while read -r key value; do
        case $key in
        version) [[ ! $value =~ ^[1-9][0-9]{0,2}$ ]] || wanted_version=$value ;;
        home) wanted_home=$value ;;
        exact) wanted_exactly=$value ;;
        input) [[ ! $value -nt $request.checked ]] || status=1 ;;
        esac
    done <"$request"
    return $status
}

# Makes Sheets query a trusted project's build tool again, if the build files or the user's own JDK have changed.
refresh_jdk_request() {
    local usual=/ last=
    if [[ -n ${JAVA_HOME:-} ]]; then
        usual=$JAVA_HOME/bin/java
    elif hash java 2>/dev/null; then
        usual=${BASH_CMDS[java]:-$(hash -t java)}
    fi
    [[ ! -f $request.checked ]] || IFS= read -r last <"$request.checked" || true
    read_jdk_request && [[ $usual -ef $last ]] && return 0
    case $command in
    # The window and the servers must not wait for the tool. The others here report file changes or query the tool themselves.
    open | serve | lsp | sync | check | trust) return 0 ;;
    # These commands need no compiler.
    show | history | diff | undo | redo | dump | export | stats | experts | completion | -*) return 0 ;;
    esac
    [[ -w $project/.sheets ]] || return 0
    local safe=()
    [[ " $* " != *' --safe-mode '* ]] || safe=(--safe-mode)
    "$script" -C "$project" ${safe[@]+"${safe[@]}"} trust --status </dev/null >/dev/null || true
    { mkdir -p "${request%/*}" && readlink -f "$usual" >"$request.checked"; } 2>/dev/null || true
    read_jdk_request || true
}

# Whether the JDK in $1 can run this command. It sets jdk_version.
can_run_sheets() {
    read_jdk_version "$1"
    ((jdk_version >= 17)) && [[ $command != open || $OSTYPE != linux* || -f $1/lib/libawt_xawt.so ]]
}

# Sets JAVA_HOME and jdk_version.
choose_jdk_for_project() {
    find_command_and_project "$@"
    if [[ -n ${SHEETS_JAVA_HOME:-} ]]; then
        read_jdk_version "$SHEETS_JAVA_HOME"
        ((jdk_version >= 17)) ||
            fail "SHEETS_JAVA_HOME ($SHEETS_JAVA_HOME) is not a JDK of version 17 or later. Set it to one, or unset it."
        export JAVA_HOME=$SHEETS_JAVA_HOME
        return
    fi
    local request=$project/.sheets/cache/java/jdk wanted_version=0 wanted_home= wanted_exactly=false
    if [[ -n $project ]] && is_project_trusted; then
        refresh_jdk_request "$@"
        if [[ -n $wanted_home ]] && can_run_sheets "$wanted_home"; then
            export JAVA_HOME=$wanted_home
            return
        fi
        wanted_exactly=true
    elif [[ -n $project ]]; then
        # The record may have come with the project, so it can only choose among the JDKs that are installed.
        read_jdk_request || true
    fi
    # An older JAVA_HOME, or one that does not say its version, is used only for the build.
    read_jdk_version "${JAVA_HOME:-}"
    [[ $jdk_version -ge 17 || ! -x ${JAVA_HOME:-/nowhere}/bin/javac ]] || JAVA_HOME=
    choose_jdk
    if ((wanted_version > jdk_version)) || [[ $wanted_exactly == true && $wanted_version -gt 0 ]]; then
        choose_oldest_jdk_from "$wanted_version"
    fi
}

# Leaves JAVA_HOME as it is if no JDK of version $1 or later is installed.
choose_oldest_jdk_from() {
    local home best=1000
    list_jdks
    for home in "$JAVA_HOME" "${jdks[@]}"; do
        if can_run_sheets "$home" && ((jdk_version >= $1 && jdk_version < best)); then
            best=$jdk_version
            export JAVA_HOME=$home
        fi
    done
    read_jdk_version "$JAVA_HOME"
}
