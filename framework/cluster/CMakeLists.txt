add_library(pipeworth_cluster STATIC cluster.cpp)
target_link_libraries(pipeworth_cluster PUBLIC pipeworth_base)

find_package(MPI COMPONENTS C)
# ThreadSanitizer cannot follow the threads of an MPI library that was not built for it.
if(MPI_C_FOUND AND NOT PIPEWORTH_SANITIZE MATCHES "thread")
  module(mpi mpi_cluster.cpp MPI::MPI_C)
  target_include_directories(module_mpi PRIVATE ${PROJECT_SOURCE_DIR}/framework)
  target_compile_definitions(module_mpi PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
