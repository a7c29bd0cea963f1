module tsgonest

go 1.26
