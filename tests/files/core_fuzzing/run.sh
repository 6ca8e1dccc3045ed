#!/bin/sh
# Fuzzes the compiled core under AddressSanitizer and UBSan:
#
#     tests/files/core_fuzzing/run.sh core_bodies -max_total_time=300
#
# It needs clang and atheris. `../fuzzing.py` lists the targets. The rest goes to libFuzzer.
set -eu
root=$(cd "$(dirname "$0")/../../.." && pwd)
build=$(mktemp -d)
trap 'rm -r "$build"' EXIT

clang -shared -fPIC -g -O1 -fno-omit-frame-pointer -fno-sanitize-recover=all \
    -fsanitize=address,undefined,fuzzer-no-link \
    -I"$(python -c 'import sysconfig; print(sysconfig.get_path("include"))')" \
    "$root"/speedups/src/*.c -o "$build/scorebind_speedups.abi3.so"

# This library of atheris holds libFuzzer and both sanitizers.
sanitizers=$(python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so
python=$(python -c 'import sys; print(sys.executable)')
LD_PRELOAD=$sanitizers PYTHONMALLOC=malloc \
    ASAN_OPTIONS=detect_leaks=0:malloc_context_size=2:${ASAN_OPTIONS:-} \
    PYTHONPATH="$build:$root/tests:$root/generated/musicxml40" \
    "$python" "$root/tests/files/fuzzing.py" "$@" \
    -len_control=0 -mutate_depth=2 -entropic_scale_per_exec_time=1
