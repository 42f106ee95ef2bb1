package require stooop
namespace import stooop::*

class counter {
    proc counter {this step} {set ($this,step) $step; set ($this,count) 0}
    proc ~counter {this} {puts "ends at $($this,count)"}
    virtual proc bump {this} {incr ($this,count) $($this,step)}
}
class doubler {
    proc doubler {this} counter {2} {}
    proc ~doubler {this} {}
    proc bump {this} {expr {2 * [counter::_bump $this]}}
}
show {set one [new counter 5]; set two [new doubler]; list [counter::bump $one] [counter::bump $two]}
show {set copy [new $one]; counter::bump $copy; array get counter::}
show {classof $two}
show {delete $one $two; array names counter::}
refuse {new counter}
