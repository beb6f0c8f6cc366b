cmake_minimum_required(VERSION 3.22)
project(Pipeworth VERSION 1.0.0 DESCRIPTION "Reliability of gas, heat and water pipeline systems" LANGUAGES C CXX)

add_subdirectory(sdk)
if(NOT PROJECT_IS_TOP_LEVEL)
  # A plugin project that fetches this repository wants the SDK and none of our dependencies.
  return()
endif()

option(PIPEWORTH_TESTS "Build the tests" ON)
option(PIPEWORTH_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
option(PIPEWORTH_ARCHIVES "Link yaml-cpp and SHA-256 statically where that is possible, for a quicker start" ON)
option(CMAKE_UNITY_BUILD "Compile each target as one file, which more than halves a first build" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(PIPEWORTH_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Contraction is off so that results do not depend on which instructions a processor has.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # These misfire inside g++ 12's own std::string, std::optional and std::variant.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(PIPEWORTH_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(PIPEWORTH_SANITIZE)
  add_compile_options(-fsanitize=${PIPEWORTH_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${PIPEWORTH_SANITIZE})
endif()

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(pugixml REQUIRED)

# link_archive(TARGET LIBRARY NAME) links an imported library, taking its code from libNAME.a if that lies beside it.
function(link_archive target library name)
  get_target_property(shared ${library} LOCATION)
  cmake_path(REPLACE_FILENAME shared lib${name}.a OUTPUT_VARIABLE archive)
  if(PIPEWORTH_ARCHIVES AND EXISTS ${archive})
    target_link_libraries(${target} PRIVATE ${archive})
  endif()
  target_link_libraries(${target} PRIVATE ${library})
endfunction()

# The build tree has the shape of an installation, so the program finds its plugins in one way.
set(PIPEWORTH_PLUGIN_DIR lib/pipeworth/plugins)

# What a user needs: the program and its modules, without the tests.
add_custom_target(product)

add_subdirectory(framework)
add_subdirectory(plugins)
include(sdk/cmake/Packaging.cmake)
if(PIPEWORTH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
