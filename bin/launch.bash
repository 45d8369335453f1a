# Sourced by the launcher of a checkout and by the installed one. They set `script`, their own path, `build`, the
# folder of the jars, and `archive`, where the class archive for this JDK is kept.

source "${BASH_SOURCE[0]%/*}/jdk.bash"
source "${BASH_SOURCE[0]%/*}/project-jdk.bash"
users_java_home=${JAVA_HOME:-}
choose_jdk_for_project "$@"
use_utf8_locale

java=("$JAVA_HOME/bin/java" -XX:-UsePerfData -Xlog:disable -Dfile.encoding=UTF-8)
# sheets-javac makes the compiler lazy, and keeps it running. Two of the formatters use its parser.
for package in api code comp file main parser tree util; do
    java+=("--add-exports=jdk.compiler/com.sun.tools.javac.$package=ALL-UNNAMED")
done
# FlatLaf loads a native library, and a project's Lombok uses Unsafe. Neither is worth a warning on every run.
((jdk_version < 24)) || java+=(--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow)
# Maps the class archive where it was made, as Java 17 does. Moving it gives each process its own copy of 25 MB.
java+=(-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0)
# This is the default. Unless it is named, the first socket makes Java search every jar for another.
[[ $OSTYPE != linux* ]] || java+=(-Djava.nio.channels.spi.SelectorProvider=sun.nio.ch.EPollSelectorProvider)

is_cds_trained() {
    [[ $archive.tried -nt $JAVA_HOME/lib/modules && $archive.tried -nt $JAVA_HOME/lib ]]
}

# Records the classes that everyday commands load, so that later starts need not. Sheets runs without it too.
train_cds() {
    local folder run=("${java[@]}" -cp "$class_path")
    folder=$(mktemp -d)
    # An archive made from a list includes picocli's old class files, which a dynamic one or an AOT cache leaves out.
    # This archive also leaves them out if the list asks for constants to be resolved, since that links them.
    {
        "${run[@]}" -XX:DumpLoadedClassList="$folder.loaded" sheets.cli.CdsTrainingRun "$folder" &&
            grep -v '^@cp' "$folder.loaded" >"$folder.list" &&
            "${run[@]}" -Xshare:dump -XX:SharedClassListFile="$folder.list" -XX:SharedArchiveFile="$archive.$$"
    } >"$archive.log" 2>&1 && mv -f "$archive.$$" "$archive" || rm -f "$archive"
    rm -rf "$folder" "$folder.loaded" "$folder.list" "$archive".window*
    touch "$archive.tried"
}

# Postpones the training run, so that it does not delay the window.
train_cds_later() {
    rm -f "$archive" "$archive".window*
    ( (sleep 30 && [[ ! -f $archive ]] && java=(nice "${java[@]}") && train_cds) </dev/null >/dev/null 2>&1 &)
}

set_class_path() {
    local jars=("$build"/*.jar) IFS=:
    class_path="${jars[*]}"
}

archive_window_classes() {
    sleep 5
    nice "${java[@]}" -cp "$class_path" -Xshare:dump -XX:SharedClassListFile="$window.list" -XX:SharedArchiveFile="$window.$$" &&
        mv -f "$window.$$" "$window" || touch "$window.tried"
    rm -f "$window.list" "$window.$$"
}

# The window has no hidden training run. One start lists its classes, and the next archives them in the background.
prepare_window_archive() {
    local window=$archive.window
    if [[ -f $window ]]; then
        archive=$window
    elif [[ ! -w ${archive%/*} || -e $window.tried ]]; then
        return 0
    elif grep -q 'sheets/ui/editor/row/CodeRowEditor' "$window.loaded" 2>/dev/null; then
        # A process that was killed may have left its last line unfinished.
        sed '$d' "$window.loaded" | grep -v '^@cp' >"$window.list"
        rm -f "$window.loaded"
        (archive_window_classes </dev/null >"$window.log" 2>&1 &)
    elif [[ -z $(find "$window.list" -mmin -2 2>/dev/null) ]]; then
        java+=(-XX:DumpLoadedClassList="$window.loaded")
    fi
}

start() {
    [[ -t 1 && -z ${NO_COLOR:-} && ${TERM:-dumb} != dumb ]] && java+=(-Dsheets.colour=true)
    [[ -t 2 && ${TERM:-dumb} != dumb ]] && java+=(-Dsheets.progress=true)

    if [[ $command == open ]]; then
        prepare_window_archive
        java+=(-Dsheets.launcher="$script")
        # With its default thresholds, the optimising compiler spends a core on code that only runs while the window starts.
        java+=(-XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
            -XX:Tier4BackEdgeThreshold=400000)
        # Run JIT compilation at a lower priority than the window. Any user may, though Java warns that it needs root.
        [[ $OSTYPE != linux* ]] || java+=(-XX:-PrintWarnings -XX:ThreadPriorityPolicy=1 -XX:CompilerThreadPriority=10)
    else
        # A command ends too soon to gain from that compiler or a concurrent collector. A server answers its first
        # hundreds of questions in half the time without them.
        java+=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=128m)
    fi
    if [[ $command == serve || $command == lsp ]]; then
        # The heap starts small, since this may only be a relay. Standard output is the protocol's alone.
        java+=(-Xms8m -XX:+DisplayVMOutputToStderr)
    fi
    # Ctrl+Z in a terminal editor suspends its children too. This one may hold the project, which other commands need.
    [[ $command != lsp ]] || trap '' TSTP
    [[ -f $archive ]] && java+=(-XX:SharedArchiveFile="$archive")

    # A project's build tool must find the same JDK as it does in the user's terminal.
    JAVA_HOME=$users_java_home
    [[ -n $JAVA_HOME ]] || export -n JAVA_HOME

    read -ra extra <<<"${SHEETS_JAVA_OPTS:-}"
    exec "${java[@]}" ${extra[@]+"${extra[@]}"} -cp "$class_path" sheets.cli.Main "$@"
}
