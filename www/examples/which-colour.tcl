# Switch the dialect: 8.6 finds the global, and 9.0 makes a new variable.
set colour red
namespace eval theme {
    set colour blue
}
puts "the global colour is $colour"
