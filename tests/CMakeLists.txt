find_package(Catch2 2.13 REQUIRED)
find_package(nlohmann_json REQUIRED)

# Test code is unoptimised because it compiles several times faster so; the code under test is optimised.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC Catch2::Catch2 fmt::fmt PRIVATE nlohmann_json::nlohmann_json)
# Sanitizing Catch2 and the JSON parser would take minutes to compile, and says nothing about our code.
target_compile_options(test_support PRIVATE -fno-sanitize=all)
set_source_files_properties(support/folders.cpp PROPERTIES COMPILE_DEFINITIONS
  "PIPEWORTH_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";PIPEWORTH_BUILD_DIR=\"${PROJECT_BINARY_DIR}\"")

# A program looks for the framework's modules in the lib/ beside its bin/.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
file(CREATE_LINK ../lib ${PROJECT_BINARY_DIR}/tests/lib SYMBOLIC)

# test_suite(NAME LIBRARY...) builds the calling folder as the program test_NAME and hands it to CTest.
function(test_suite name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_support ${ARGN})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt framework/*/CMakeLists.txt plugins/*/CMakeLists.txt)
foreach(folder IN LISTS folders)
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
