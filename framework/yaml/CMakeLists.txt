find_package(yaml-cpp REQUIRED)

stage(yaml pipeworth_text)
# Version 0.8 gave the library's target a namespace.
if(TARGET yaml-cpp::yaml-cpp)
  link_archive(pipeworth_yaml yaml-cpp::yaml-cpp yaml-cpp)
else()
  link_archive(pipeworth_yaml yaml-cpp yaml-cpp)
endif()
