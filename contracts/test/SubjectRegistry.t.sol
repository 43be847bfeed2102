// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {SubjectRegistry} from "../src/ocx/SubjectRegistry.sol";
import {Test} from "./support/Test.sol";

contract SubjectRegistryTest is Test {
    bytes32 constant DEAL = keccak256("DEAL");
    SubjectRegistry registry = new SubjectRegistry();

    function testFuzz_IdHashesTypeControllerAndSalt(bytes32 subjectType, bytes32 salt) public {
        bytes32 id = keccak256(abi.encode(subjectType, address(this), salt));
        vm.expectEmit();
        emit SubjectRegistry.SubjectCreated(id, address(this), subjectType);
        vm.assertEq(registry.createSubject(subjectType, salt), id);
        vm.assertEq(registry.controllerOf(id), address(this));
        vm.assertEq(registry.subjectTypeOf(id), subjectType);

        vm.expectRevert(SubjectRegistry.SubjectRegistry_SubjectAlreadyExists.selector);
        registry.createSubject(subjectType, salt);
    }

    function test_NonceCountsEverySubjectOfTheController() public {
        vm.assertEq(registry.createSubjectWithNonce(DEAL), keccak256(abi.encode(DEAL, address(this), 0)));
        registry.createSubject(DEAL, "salt");
        vm.assertEq(registry.createSubjectWithNonce(DEAL), keccak256(abi.encode(DEAL, address(this), 2)));
        vm.assertEq(registry.controllerNonce(STRANGER), 0);
    }

    function test_ControllerAndDelegatesAreAuthorized() public {
        bytes32 id = registry.createSubject(DEAL, 0);
        vm.assertTrue(registry.isAuthorized(id, address(this)));
        registry.setDelegate(id, WALLET, true);
        vm.assertTrue(registry.isAuthorized(id, WALLET));
        registry.setDelegate(id, WALLET, false);
        vm.assertFalse(registry.isAuthorized(id, WALLET));
        vm.assertFalse(registry.isAuthorized("unknown", address(0)));
    }

    function test_SetDelegateRefuses() public {
        bytes32 id = registry.createSubject(DEAL, 0);
        registry.setDelegate(id, WALLET, true);
        vm.expectRevert(SubjectRegistry.SubjectRegistry_SubjectNotFound.selector);
        registry.setDelegate("unknown", WALLET, true);
        vm.expectRevert(SubjectRegistry.SubjectRegistry_InvalidDelegate.selector);
        registry.setDelegate(id, address(0), true);
        vm.expectRevert(SubjectRegistry.SubjectRegistry_NotController.selector);
        vm.prank(WALLET);
        registry.setDelegate(id, STRANGER, true);
    }
}
