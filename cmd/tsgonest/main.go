// Command tsgonest builds NestJS apps.
package main

func main() {}
