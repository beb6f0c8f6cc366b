# stage(NAME LIBRARY...) builds the calling folder as the library pipeworth_NAME.
function(stage name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(pipeworth_${name} STATIC ${sources})
  target_include_directories(pipeworth_${name} PUBLIC ${PROJECT_SOURCE_DIR}/framework)
  target_link_libraries(pipeworth_${name} PUBLIC Pipeworth::sdk fmt::fmt ${ARGN})
endfunction()

# module(NAME SOURCE LIBRARY...) builds lib/pipeworth/NAME.so, which a run loads only if it needs it.
function(module name source)
  add_library(module_${name} MODULE ${source})
  target_link_libraries(module_${name} PRIVATE ${ARGN})
  set_target_properties(module_${name} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/pipeworth)
  add_dependencies(product module_${name})
  install(TARGETS module_${name} DESTINATION lib/pipeworth)
endfunction()

# on_demand(STAGE NAME LIBRARY...) gives a stage the headers of C libraries, and leaves linking them to the module
# NAME; see base/on_demand.hpp.
function(on_demand stage name)
  module(${name} ${PROJECT_SOURCE_DIR}/framework/base/empty_module.c ${ARGN})
  target_link_options(module_${name} PRIVATE LINKER:--no-as-needed)
  target_include_directories(pipeworth_${stage} SYSTEM PRIVATE $<TARGET_PROPERTY:module_${name},INCLUDE_DIRECTORIES>)
  add_dependencies(pipeworth_${stage} module_${name})
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
