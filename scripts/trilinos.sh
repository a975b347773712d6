# shellcheck shell=bash disable=SC2154,SC2034 # ./dev sets and reads the variables
# Trilinos from Debian's source package, for the back ends that its binary package lacks. All is cached.

fetch_trilinos() {
  source_folder=$cache/trilinos-source
  [[ ! -d $source_folder ]] || return 0
  need dpkg-dev
  use_private_sources deb-src main
  rm -rf "$cache/download"
  mkdir "$cache/download"
  (cd "$cache/download" && apt-get "${apt_options[@]}" -qq update && apt-get "${apt_options[@]}" -qq source trilinos)
  apt_options=()
  mv "$cache"/download/trilinos-*/ "$source_folder"
  rm -r "$cache/download"
}

# Without explicit instantiation the libraries build in minutes, and each user of Tpetra compiles more.
configure_trilinos() {
  fetch_trilinos
  echo "dev: configuring Trilinos in $cache/$1-build" >&2
  cmake -S "$source_folder" -B "$cache/$1-build" -G Ninja -DCMAKE_INSTALL_PREFIX="$cache/$1" \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE_OVERRIDE='-O1 -DNDEBUG' -DCMAKE_CXX_STANDARD=17 \
    -DBUILD_SHARED_LIBS=ON -DTPL_ENABLE_MPI=ON -DTrilinos_ENABLE_Fortran=OFF \
    -DTrilinos_ENABLE_ALL_OPTIONAL_PACKAGES=OFF -DTrilinos_ENABLE_EXPLICIT_INSTANTIATION=OFF \
    -DTrilinos_ENABLE_Tpetra=ON -DTrilinos_ENABLE_Anasazi=ON -DTrilinos_ENABLE_Belos=OFF \
    -DTrilinos_ASSERT_MISSING_PACKAGES=OFF -DKokkosKernels_ADD_DEFAULT_ETI=OFF "${@:2}" >"$cache/$1.log" 2>&1 ||
    { tail -n 40 "$cache/$1.log" && return 1; }
}

prepare_openmp_trilinos() {
  trilinos=$cache/openmp
  [[ ! -e $trilinos/complete ]] || return 0
  configure_trilinos openmp -DTrilinos_ENABLE_OpenMP=ON -DTpetra_INST_OPENMP=ON -DTpetra_INST_SERIAL=OFF \
    -DTrilinos_ENABLE_COMPLEX_DOUBLE=ON -DTrilinos_ENABLE_FLOAT=ON
  cmake --build "$cache/openmp-build" --parallel "$jobs"
  cmake --install "$cache/openmp-build" >/dev/null
  touch "$trilinos/complete"
}

# The Kokkos of Trilinos 13.2 predates CUDA 12, so this takes Debian's CUDA 11.8, and a g++ that suits it.
configure_cuda_trilinos() {
  need cmake ninja-build g++-11 libopenblas-dev libopenmpi-dev
  fetch_trilinos
  use_private_sources deb 'main contrib non-free'
  need nvidia-cuda-toolkit
  apt_options=()
  export PATH=/usr/bin:$PATH CUDA_ROOT=/usr NVCC_WRAPPER_DEFAULT_COMPILER=g++-11
  export OMPI_CXX=$source_folder/packages/kokkos/bin/nvcc_wrapper
  [[ ! -e $cache/cuda-build/build.ninja ]] || return 0
  configure_trilinos cuda -DTPL_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON \
    -DKokkos_ENABLE_CUDA_UVM=OFF -DKokkos_ARCH_AMPERE80=ON -DTpetra_INST_CUDA=ON -DTPL_ENABLE_CUBLAS=OFF \
    -DTPL_ENABLE_CUSPARSE=OFF -DTPL_ENABLE_CUSOLVER=OFF -DCUDA_TOOLKIT_ROOT_DIR=/usr -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
}

prepare_cuda_trilinos() {
  trilinos=$cache/cuda
  configure_cuda_trilinos
  [[ ! -e $trilinos/complete ]] || return 0
  cmake --build "$cache/cuda-build" --parallel "$jobs"
  cmake --install "$cache/cuda-build" >/dev/null
  touch "$trilinos/complete"
}

# Compiling needs only the headers of a configured Trilinos, and no GPU.
compile_for_cuda() {
  configure_cuda_trilinos
  local includes object=$folder/DeviceInstantiation.o
  mapfile -t includes < <(grep -m 1 '"command".*anasazi/tpetra' "$cache/cuda-build/compile_commands.json" | grep -oP -- ' \K-I\S+')
  mkdir -p "$folder"
  NVCC_APPEND_FLAGS='--Werror cross-execution-space-call' \
    mpicxx -std=c++17 -O2 -arch=sm_80 --expt-extended-lambda -Isrc -Ipackages/tpetra \
    "${includes[@]}" -c test/cuda/DeviceInstantiation.cpp -o "$object"
  echo "Kernels of this package in $object:"
  cuobjdump --dump-elf-symbols "$object" | grep -oP 'STO_ENTRY +\K\S+' | c++filt --no-recurse-limit | grep -oP 'Anasazi::detail::\K.*' |
    sed -E ':again; s/<[^<>]*>//; t again; s/[(,&].*//' | sort | uniq -c
}
