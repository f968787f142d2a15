supplement: false
