# Sourced by the scripts beside it. Written for bash 3.2, which macOS ships, and with few forks, which slow every start.

fail() {
    printf 'sheets: %s\n' "$*" >&2
    exit 1
}

# Sets jdk_version to the major version of the JDK in $1, or to 0 if that is not a JDK.
read_jdk_version() {
    jdk_version=0
    [[ -n $1 && -x $1/bin/javac && -r $1/release ]] || return 0
    local line
    while read -r line; do
        if [[ $line =~ ^JAVA_VERSION=\"(1\.)?([0-9]+) ]]; then
            jdk_version=${BASH_REMATCH[2]}
        fi
    done <"$1/release"
}

# Sets `jdks` to the folders where JDKs are usually installed. Not all of them hold one.
list_jdks() {
    local on_path=
    if hash javac 2>/dev/null; then
        on_path=$(readlink -f "$(hash -t javac)" 2>/dev/null) || true
    fi
    jdks=("${on_path%/bin/javac}" /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk*
        {,"${HOME:-}"}/Library/Java/JavaVirtualMachines/*/Contents/Home
        {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
        "${HOME:-}"/{.sdkman/candidates/java,.jdks,.gradle/jdks}/*)
}

# Sets JAVA_HOME and jdk_version: the JDK that JAVA_HOME names, else the newest one to be found.
choose_jdk() {
    local install='Install one, for example with `sudo apt install default-jdk` or `brew install --cask temurin`'
    if [[ -n ${JAVA_HOME:-} ]]; then
        read_jdk_version "$JAVA_HOME"
        ((jdk_version >= 17)) ||
            fail "JAVA_HOME ($JAVA_HOME) is not a JDK of version 17 or later. $install, and set JAVA_HOME to it or unset it."
        return
    fi
    local newest=16 home
    list_jdks
    for home in "${jdks[@]}"; do
        read_jdk_version "$home"
        if ((jdk_version > newest)); then
            newest=$jdk_version
            export JAVA_HOME=$home
        fi
    done
    jdk_version=$newest
    [[ -n ${JAVA_HOME:-} ]] || fail "Found no JDK of version 17 or later. $install, or set JAVA_HOME to yours."
}

require_maven() {
    hash mvn 2>/dev/null ||
        fail 'Building needs Apache Maven. Install it, for example with `sudo apt install maven` or `brew install maven`.'
}

# Java reads arguments and file names in the locale's encoding, and no option changes that.
use_utf8_locale() {
    [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} == C.UTF-8 || $OSTYPE == darwin* || $(locale charmap 2>/dev/null) == UTF-8 ]] ||
        export LC_ALL=C.UTF-8
}
